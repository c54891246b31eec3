int[4] A;
int i;
while (i < 4) {
  read A[i];
  i++;
}
