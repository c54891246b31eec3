int[8] digit;
int n, k;
read n;
assume 0 <= n && n <= 256;
do {
  digit[k] := n % 2; // want out-of-bounds
  n := n / 2;
  k++;
} while (n > 0);
while (k > 0) {
  k--;
  write digit[k];
}
