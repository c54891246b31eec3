int base, e, m, r;
read base; read e; read m;
if (m > 0 && e >= 0 && base >= 0) {
  r := 1;
  while (e > 0) {
    if (e % 2 == 1) {
      r := r * base % m;
    }
    base := base * base % m;
    e := e / 2;
  }
  assert 0 <= r && r < m; // want assertion
}
