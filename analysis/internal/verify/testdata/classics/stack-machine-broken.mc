int[8] stack;
int top, op;
read op;
while (op != 0) {
  if (op == 1 && top <= 8) {
    read stack[top]; // want out-of-bounds
    top++;
  } else if (op == 2 && top >= 2) {
    stack[top - 2] += stack[top - 1];
    top--;
  } else if (op == 3 && top > 0) {
    top--;
    write stack[top];
  }
  read op;
}
