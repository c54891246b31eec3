// For exercises 2.9, 2.13, 2.31 and 2.35, and tasks C.1 and C.2: two arrays and a record.
int[2] A;
int[1] B;
{int fst; int snd} R;
read R.fst;
A[0] := 1;
A[R.fst] := 2;
B[R.snd] := A[0];
write B[0];
