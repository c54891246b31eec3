int[51] best;
int capacity, items, weight, value, c;
read capacity;
read items;
assume 0 <= capacity && capacity <= 50;
while (items > 0) {
  read weight;
  read value;
  if (weight > 0) {
    for (c := capacity; c >= weight; c--) {
      if (best[c - weight] + value > best[c]) {
        best[c] := best[c - weight] + value;
      }
    }
  }
  items--;
}
write best[capacity];
