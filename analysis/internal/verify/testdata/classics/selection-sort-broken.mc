for (i := 0; i < A#; i++) {
  least := i + 1;
  for (j := i + 1; j < A#; j++) {
    if (A[j] < A[least]) {
      least := j;
    }
  }
  t := A[least]; // want out-of-bounds
  A[least] := A[i];
  A[i] := t;
}
