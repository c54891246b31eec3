int[12] A; // 3 by 4
int[20] B; // 4 by 5
int[15] C; // 3 by 5
int i, j, k;
for (i := 0; i < 12; i++) read A[i];
for (i := 0; i < 20; i++) read B[i];
for (i := 0; i < 3; i++) {
  for (j := 0; j < 5; j++) {
    for (k := 0; k < 4; k++) {
      C[i * 5 + j] += A[i * 4 + k] * B[k * 5 + j];
    }
    write C[i * 5 + j];
  }
}
