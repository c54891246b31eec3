assume 0 <= n && n <= H#;
i := 0;
while (2 * i + 1 < n) {
  c := 2 * i + 1;
  if (c < n && H[c + 1] > H[c]) { // want out-of-bounds
    c := c + 1;
  }
  if (H[i] >= H[c]) {
    break;
  }
  t := H[i];
  H[i] := H[c];
  H[c] := t;
  i := c;
}
