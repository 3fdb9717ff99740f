valve valve_instance (
  .clk(clk),    // in, uint(1)
  .rst(rst),    // in, uint(1)
  .go(go),      // in, uint(1)
  .stop(stop),  // in, uint(1)
  .flow(flow),  // out, uint(1)
  .click(click) // out, uint(1)
);
