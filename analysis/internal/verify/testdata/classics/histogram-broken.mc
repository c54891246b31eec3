int[10] bucket;
int n, mark;
read n;
while (n > 0) {
  read mark;
  if (mark >= 0 && mark <= 100) {
    bucket[mark / 10]++; // want out-of-bounds
  }
  n--;
}
write bucket[9];
