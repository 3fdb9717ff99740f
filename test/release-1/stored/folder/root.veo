root root_instance (
  .clk(clk), // in, uint(1)
  .x(x),     // in, ufixed(0, 3)
  .f(f)      // out, ufixed(0, 5)
);
