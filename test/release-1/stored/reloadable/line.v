`default_nettype none

module line (
  input  wire clk,
  input  wire signed [5:0] x, // sfixed(2, 4)
  input  wire write_enable,
  input  wire [5:0] write_address,
  input  wire [12:0] write_data,
  output wire signed [7:0] f // sfixed(1, 7)
);
  reg [2:0] encoder_0 [0:3];
  initial begin
    encoder_0[0] = 3'h0;
    encoder_0[1] = 3'h2;
    encoder_0[2] = 3'h4;
    encoder_0[3] = 3'h6;
  end
  reg [1:0] encoder_1 [0:7];
  initial begin
    encoder_1[0] = 2'h0;
    encoder_1[1] = 2'h0;
    encoder_1[2] = 2'h0;
    encoder_1[3] = 2'h0;
    encoder_1[4] = 2'h0;
    encoder_1[5] = 2'h0;
    encoder_1[6] = 2'h0;
    encoder_1[7] = 2'h0;
  end
  reg [1:0] depth [0:3];
  initial begin
    depth[0] = 2'h0;
    depth[1] = 2'h0;
    depth[2] = 2'h0;
    depth[3] = 2'h0;
  end
  reg [9:0] c_u [0:3];
  initial begin
    c_u[0] = 10'h32;
    c_u[1] = 10'hc5;
    c_u[2] = 10'hc5;
    c_u[3] = 10'h32;
  end
  reg [6:0] c_uu [0:3];
  initial begin
    c_uu[0] = 7'ha;
    c_uu[1] = 7'h15;
    c_uu[2] = 7'h6c;
    c_uu[3] = 7'h75;
  end
  reg [12:0] c0 [0:3];
  initial begin
    c0[0] = 13'h1c62;
    c0[1] = 13'h1e2a;
    c0[2] = 13'h1da;
    c0[3] = 13'h3a0;
  end
  reg [9:0] c_u_word_s1;
  reg [10:0] n66;
  reg [2:0] n71;
  reg n72;
  reg [10:0] c0_word_s1;
  reg [7:0] n82;
  wire [5:0] n3 = {x} - 6'h20;
  wire n12 = write_address[5:3] == 3'h0;
  wire n13 = write_enable & n12;
  wire n15 = write_address[2:0] < 3'h4;
  wire n16 = n13 & n15;
  wire n20 = write_address[5:3] == 3'h1;
  wire n21 = write_enable & n20;
  wire n24 = write_address[5:3] == 3'h2;
  wire n25 = write_enable & n24;
  wire n26 = n15 & n25;
  wire n28 = write_address[5:3] == 3'h3;
  wire n29 = write_enable & n28;
  wire n30 = n15 & n29;
  wire n32 = write_address[5:3] == 3'h4;
  wire n33 = write_enable & n32;
  wire n34 = n15 & n33;
  wire n37 = write_address[5:3] == 3'h5;
  wire n38 = write_enable & n37;
  wire n39 = n15 & n38;
  wire [2:0] encoder_0_word = encoder_0[n3[5:4]];
  wire [1:0] encoder_1_word = encoder_1[{encoder_0_word[0], n3[3:2]}];
  wire [1:0] segment = encoder_0_word[2:1] + encoder_1_word;
  wire [1:0] depth_word = depth[segment];
  wire [1:0] n53 = depth_word[1] ? 2'h2 : {1'h0, depth_word[0]};
  wire [5:0] n55 = {2'h0, n3[3:0]} << n53;
  wire n58 = ~n55[3];
  wire [6:0] c_uu_word = c_uu[segment];
  wire [10:0] n62 = $signed({{7{n58}}, n58, n55[2:0]}) * $signed({{4{c_uu_word[6]}}, c_uu_word});
  wire [12:0] n70 = {c_u_word_s1[9], c_u_word_s1, 2'h0} + {{2{n66[10]}}, n66};
  wire [16:0] n74 = $signed({{4{n70[12]}}, n70}) * $signed({{13{n72}}, n72, n71});
  wire [12:0] c0_word = c0[segment];
  wire [11:0] n80 = n74[14:3] + {c0_word_s1, 1'h0};
  always @(posedge clk) if (n16) encoder_0[write_address[1:0]] <= write_data[2:0];
  always @(posedge clk) if (n21) encoder_1[write_address[2:0]] <= write_data[1:0];
  always @(posedge clk) if (n26) depth[write_address[1:0]] <= write_data[1:0];
  always @(posedge clk) if (n34) c_u[write_address[1:0]] <= write_data[9:0];
  always @(posedge clk) if (n39) c_uu[write_address[1:0]] <= write_data[6:0];
  always @(posedge clk) if (n30) c0[write_address[1:0]] <= write_data;
  always @(posedge clk) c_u_word_s1 <= c_u[segment];
  always @(posedge clk) n66 <= n62;
  always @(posedge clk) n71 <= n55[2:0];
  always @(posedge clk) n72 <= n58;
  always @(posedge clk) c0_word_s1 <= c0_word[10:0];
  always @(posedge clk) n82 <= n80[11:4];
  assign f = n82;
  wire unused_bits = &{1'b0, n55[5:4], n74[2:0], n74[16:15], c0_word[12:11], n80[3:0]};
endmodule

`default_nettype wire
