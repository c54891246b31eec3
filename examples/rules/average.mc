// For the rule files beside it: sum starts from its declaration, and i + 1 is computed twice.
int[4] A; int sum; int i := 0;
while (i < 4) {
  read A[i];
  sum := sum + A[i];
  write i + 1;
  i := i + 1;
}
write sum / 4;
