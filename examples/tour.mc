// Four faults. Hover over each one, then mend it.
//@ init n in [0, 10], pin in [0, 9999]
//@ level private: pin
int n, pin, i, sum;
int[10] A;
for (i := 0; i <= n; i++) {
  read A[i];      // one step too far
  sum += A[i];
}
write sum / n;    // n can be 0
if (i < 0) {
  write 0;        // i is never negative
}
if (pin > 4999) {
  write 1;        // tells something of the secret
}
