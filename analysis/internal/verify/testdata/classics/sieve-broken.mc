int[100] composite;
int n, i, j;
read n;
assume n <= 100;
for (i := 2; i * i <= n; i++) {
  if (composite[i] == 0) {
    for (j := i * i; j <= n; j += i) {
      composite[j] := 1; // want out-of-bounds
    }
  }
}
for (i := 2; i <= n; i++) {
  if (composite[i] != 1) {
    write i;
  }
}
