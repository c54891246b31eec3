assume 0 <= lo && lo <= hi && hi < A#;
pivot := A[hi];
i := lo - 1;
for (j := lo; j <= hi; j++) {
  if (A[j] <= pivot) {
    i++;
    t := A[i]; A[i] := A[j]; A[j] := t;
  }
}
A[hi] := A[i + 1]; // want out-of-bounds
A[i + 1] := pivot;
