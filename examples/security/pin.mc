//@ level private: pin
int pin; int guess; int tries;
read pin;
for (guess := 0; guess < 10000; guess++) {
  if (guess == pin) break;
  tries++;
}
write tries;
