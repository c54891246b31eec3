// Sorts the marks of a class, and reports on them.
int n, i, j, key, sum, mean, low, high;
int median, passed, spread, gap, run, best, mode;
int[8] A;
read n;
assume n >= 1 && n <= 8;
for (i := 0; i < n; i++) {
  read A[i];
}
for (i := 1; i < n; i++) {
  key := A[i];
  j := i - 1;
  while (j >= 0 && A[j] > key) {
    A[j + 1] := A[j];
    j := j - 1;
  }
  A[j + 1] := key;
}
low := A[0];
high := A[n - 1];
if (n % 2 == 1) {
  median := A[n / 2];
} else {
  median := (A[n / 2 - 1] + A[n / 2]) / 2;
}
for (i := 0; i < n; i++) {
  sum += A[i];
  if (A[i] >= 50) {
    passed++;
  }
}
mean := sum / n;
for (i := 0; i < n; i++) {
  gap := A[i] - mean;
  if (gap < 0) {
    gap := -gap;
  }
  spread += gap;
}
run := 1;
best := 1;
mode := low;
for (i := 1; i < n; i++) {
  if (A[i] == A[i - 1]) {
    run++;
  } else {
    run := 1;
  }
  if (run > best) {
    best := run;
    mode := A[i];
  }
}
write low;
write high;
write median;
write mean;
write mode;
write spread / n;
write sum / passed;
