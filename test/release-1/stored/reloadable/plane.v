`default_nettype none

module plane (
  input  wire clk,
  input  wire [2:0] x, // ufixed(0, 3)
  input  wire [2:0] y, // ufixed(0, 3)
  input  wire write_enable,
  input  wire [6:0] write_address,
  input  wire [9:0] write_data,
  output wire [4:0] f // ufixed(0, 5)
);
  reg [4:0] encoder_0 [0:7];
  initial begin
    encoder_0[0] = 5'h0;
    encoder_0[1] = 5'h0;
    encoder_0[2] = 5'h4;
    encoder_0[3] = 5'h4;
    encoder_0[4] = 5'h8;
    encoder_0[5] = 5'h8;
    encoder_0[6] = 5'hd;
    encoder_0[7] = 5'h14;
  end
  reg [3:0] encoder_1 [0:15];
  initial begin
    encoder_1[0] = 4'h0;
    encoder_1[1] = 4'h0;
    encoder_1[2] = 4'h0;
    encoder_1[3] = 4'h0;
    encoder_1[4] = 4'h0;
    encoder_1[5] = 4'h0;
    encoder_1[6] = 4'h2;
    encoder_1[7] = 4'h2;
    encoder_1[8] = 4'h0;
    encoder_1[9] = 4'h0;
    encoder_1[10] = 4'h0;
    encoder_1[11] = 4'h0;
    encoder_1[12] = 4'h0;
    encoder_1[13] = 4'h0;
    encoder_1[14] = 4'h0;
    encoder_1[15] = 4'h0;
  end
  reg encoder_2 [0:3];
  initial begin
    encoder_2[0] = 1'h0;
    encoder_2[1] = 1'h0;
    encoder_2[2] = 1'h0;
    encoder_2[3] = 1'h0;
  end
  reg [2:0] depth [0:7];
  initial begin
    depth[0] = 3'h0;
    depth[1] = 3'h0;
    depth[2] = 3'h0;
    depth[3] = 3'h2;
    depth[4] = 3'h2;
    depth[5] = 3'h1;
    depth[6] = 3'h0;
    depth[7] = 3'h0;
  end
  reg [6:0] c_u [0:7];
  initial begin
    c_u[0] = 7'h1d;
    c_u[1] = 7'h14;
    c_u[2] = 7'h14;
    c_u[3] = 7'h7;
    c_u[4] = 7'h1;
    c_u[5] = 7'h1;
    c_u[6] = 7'h0;
    c_u[7] = 7'h0;
  end
  reg [6:0] c_v [0:7];
  initial begin
    c_v[0] = 7'h1d;
    c_v[1] = 7'h14;
    c_v[2] = 7'h14;
    c_v[3] = 7'h7;
    c_v[4] = 7'h1;
    c_v[5] = 7'h1;
    c_v[6] = 7'h0;
    c_v[7] = 7'h0;
  end
  reg [9:0] c0 [0:7];
  initial begin
    c0[0] = 10'h78;
    c0[1] = 10'hd4;
    c0[2] = 10'hd4;
    c0[3] = 10'hf0;
    c0[4] = 10'hfa;
    c0[5] = 10'hfb;
    c0[6] = 10'h0;
    c0[7] = 10'h0;
  end
  reg depth_word_s1;
  reg [1:0] n76;
  reg [1:0] x_s1;
  reg [6:0] c_u_word_s1;
  reg n98;
  reg n99;
  reg [6:0] c_v_word_s1;
  reg [7:0] c0_word_s1;
  reg [4:0] n114;
  wire n10 = write_address[6:4] == 3'h0;
  wire n11 = write_enable & n10;
  wire n13 = write_address[3:0] < 4'h8;
  wire n14 = n11 & n13;
  wire n18 = write_address[6:4] == 3'h1;
  wire n19 = write_enable & n18;
  wire n25 = write_address[6:4] == 3'h2;
  wire n26 = write_enable & n25;
  wire n29 = write_address[3:0] < 4'h4;
  wire n30 = n26 & n29;
  wire n33 = write_address[6:4] == 3'h3;
  wire n34 = write_enable & n33;
  wire n35 = n13 & n34;
  wire n36 = write_address[6:4] == 3'h4;
  wire n37 = write_enable & n36;
  wire n38 = n13 & n37;
  wire n41 = write_address[6:4] == 3'h5;
  wire n42 = write_enable & n41;
  wire n43 = n13 & n42;
  wire n45 = write_address[6:4] == 3'h6;
  wire n46 = write_enable & n45;
  wire n47 = n13 & n46;
  wire [4:0] encoder_0_word = encoder_0[{x[2], y[2], x[1]}];
  wire [3:0] encoder_1_word = encoder_1[{encoder_0_word[1:0], y[1], x[0]}];
  wire encoder_2_word = encoder_2[{encoder_1_word[0], y[0]}];
  wire [2:0] n65 = encoder_1_word[3:1] + {2'h0, encoder_2_word};
  wire [2:0] segment = encoder_0_word[4:2] + n65;
  wire [2:0] depth_word = depth[segment];
  wire [1:0] n72 = depth_word[0] ? 2'h2 : 2'h1;
  wire [1:0] n74 = depth_word[1] ? n72 : {1'h0, depth_word[0]};
  wire [1:0] n77 = depth_word_s1 ? 2'h2 : n76;
  wire [3:0] n81 = {2'h0, x_s1} << n77;
  wire [1:0] n83 = depth_word[2] ? 2'h2 : {1'h0, depth_word[1]};
  wire [3:0] n86 = {2'h0, y[1:0]} << n83;
  wire n89 = ~n81[1];
  wire n92 = ~n86[1];
  wire [8:0] n96 = $signed({{7{n89}}, n89, n81[0]}) * $signed({{2{c_u_word_s1[6]}}, c_u_word_s1});
  wire [8:0] n102 = $signed({{7{n99}}, n99, n98}) * $signed({{2{c_v_word_s1[6]}}, c_v_word_s1});
  wire [9:0] c0_word = c0[segment];
  wire [8:0] n109 = {n102[7:0], 1'h0} + {c0_word_s1, 1'h0};
  wire [8:0] n112 = n109 + {n96[7:0], 1'h0};
  always @(posedge clk) if (n14) encoder_0[write_address[2:0]] <= write_data[4:0];
  always @(posedge clk) if (n19) encoder_1[write_address[3:0]] <= write_data[3:0];
  always @(posedge clk) if (n30) encoder_2[write_address[1:0]] <= write_data[0];
  always @(posedge clk) if (n35) depth[write_address[2:0]] <= write_data[2:0];
  always @(posedge clk) if (n43) c_u[write_address[2:0]] <= write_data[6:0];
  always @(posedge clk) if (n47) c_v[write_address[2:0]] <= write_data[6:0];
  always @(posedge clk) if (n38) c0[write_address[2:0]] <= write_data;
  always @(posedge clk) depth_word_s1 <= depth_word[2];
  always @(posedge clk) n76 <= n74;
  always @(posedge clk) x_s1 <= x[1:0];
  always @(posedge clk) c_u_word_s1 <= c_u[segment];
  always @(posedge clk) n98 <= n86[0];
  always @(posedge clk) n99 <= n92;
  always @(posedge clk) c_v_word_s1 <= c_v[segment];
  always @(posedge clk) c0_word_s1 <= c0_word[7:0];
  always @(posedge clk) n114 <= n112[8:4];
  assign f = n114;
  wire unused_bits = &{1'b0, n81[3:2], n86[3:2], n96[8], n102[8], c0_word[9:8], n112[3:0]};
endmodule

`default_nettype wire
