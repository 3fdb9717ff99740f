asm 1
# The processor of S. Baranov, "High level synthesis in EDA tool Abelite" (2009), rebuilt from its
# state table. Labels Y1 to Y24 are its microinstructions and a2 to a15 its states. Bit 15 here is
# its bit 0. The ALU, the size of the memories, the first value of IEN and the program are ours.
#
# An instruction:  15:14  0 arithmetic, 1 branch, 2 load, 3 output
#                  13:11  the ALU's operation
#                  10     a second word follows
#                  9      the operand is an address in M1
#                  8      the second word is the operand itself
#                  7:4    the first register
#                  3:0    the second register
name processor
input S, DMA, Ext_RdWr, M, FGI
input Ext_Adr, Ext_Out : 16
output Ext_in : 16
output register OutR : 16
output register cf, zf, vf
register PC, IR1, IR2, BR, RALU, RIALU : 16
register R, FGO
register IEN = 1

# Fibonacci numbers: r1 := 0; r2 := 1; again: r1 += r2; out r1; r2 += r1; out r2; branch again
memory M0 : 16 [256] = 0x8510, 0, 0x8520, 1, 0x0012, 0xC010, 0x0021, 0xC020, 0x4500, 4
memory M1 : 16 [256]
memory BoR : 16 [16]

wire Adr0, Adr1, ALU1, ALU2, IALU1, IALU2 : 16
wire AdrR, AdrW : 4
wire ctrALU : 5
wire CtrIALU

# Operations 0 to 7: add, subtract, and, or, xor, not, shift left, shift right.
unit operand : 16 = ctrALU[0] ? ~ALU2 : ALU2
unit sum : 17 = extend(ALU1, 17) + extend(operand, 17) + extend(ctrALU[0], 17)
unit lower : 16 = ctrALU[1] ? (ctrALU[0] ? ALU1 | ALU2 : ALU1 & ALU2) : sum[15:0]
unit upper : 16 = ctrALU[1] ? (ctrALU[0] ? ALU2 >> 1 : ALU2 << 1) : ctrALU[0] ? ~ALU2 : ALU1 ^ ALU2
unit ALU : 16 = ctrALU[2] ? upper : lower
unit c = sum[16]
unit z = ALU == 0
unit v = ALU1[15] == operand[15] & sum[15] != ALU1[15]
unit IALU : 16 = CtrIALU ? IALU1 + IALU2 : IALU1

a1:      if !S then a1
         if DMA then direct
         if R then Y12
Y24:     Adr0 := PC, IR1 := M0[Adr0[7:0]]
a9:      PC := PC + 1
a15:     if !IR1[14] then fetch
         if IR1[15] then Y10
         if IR1[9] then fetch
         if IR1[10] then Y22 else Y8
fetch:   if IR1[10] then Y22

Y3:      AdrR := IR1[3:0], IR2 := BoR[AdrR]
a5:      if IR1[9] then a12
         if IR1[15] then Y9
         if IR1[14] then Y7 else Y2

Y22:     Adr0 := PC, IR2 := M0[Adr0[7:0]]
a8:      PC := PC + 1
a14:     if !IR1[8] then address
         if IR1[15] then Y9
         if IR1[14] then Y6 else Y2
address: if !IR1[9] then a13
Y17:     Adr1 := IR2, RALU := M1[Adr1[7:0]]
Y20:     IR2 := RALU
a13:     if IR1[3:0] == 0 then a12
Y18:     IALU1 := IR2, AdrR := IR1[3:0], IALU2 := BoR[AdrR], CtrIALU, RIALU := IALU
Y19:     IR2 := RIALU
a12:     if IR1[15] then Y5
         if IR1[14] then Y7
Y5:      Adr1 := IR2, BR := M1[Adr1[7:0]]
Y4:      IR2 := BR
a6:      if IR1[15] then Y9

Y2:      AdrR := IR1[7:4], ALU1 := BoR[AdrR], ALU2 := IR2, ctrALU := IR1[15:11], RALU := ALU, cf := c, vf := v, zf := z
Y1:      AdrW := IR1[7:4], BoR[AdrW] := RALU -> a2
Y6:      PC := IR2 -> a2
Y7:      Adr1 := IR2, PC := M1[Adr1[7:0]] -> a2
Y8:      AdrR := IR1[3:0], PC := BoR[AdrR] -> a2
Y9:      AdrW := IR1[7:4], BoR[AdrW] := IR2 -> a2
Y10:     AdrR := IR1[7:4], OutR := BoR[AdrR], FGO := 0

a2:      if !IEN then end
         if FGI then Y23
         if !FGO then end
Y23:     R := 1 -> end

# An interrupt keeps the return address in the last word of M1.
Y12:     Adr1 := 0xFFFF, M1[Adr1[7:0]] := PC
Y11:     PC := 0xFFFE, IEN := 0, R := 0 -> end

# Direct access from outside: M chooses the memory, and Ext_RdWr writes.
direct:  if !Ext_RdWr then fetch_word
         if M then Y14
Y13:     Adr0 := Ext_Adr, M0[Adr0[7:0]] := Ext_Out -> end
Y14:     Adr1 := Ext_Adr, M1[Adr1[7:0]] := Ext_Out -> end
fetch_word: if M then Y15
Y16:     Adr0 := Ext_Adr, Ext_in := M0[Adr0[7:0]] -> end
Y15:     Adr1 := Ext_Adr, Ext_in := M1[Adr1[7:0]]
