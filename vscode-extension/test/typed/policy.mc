//@ init pin in [0, 9]
//@ level private: pin
int pin;
if (pin > 4) {
  write 1;
} else {
  write 0;
}
