asm 1
name tally
input go
input n : 3
output done
output register total : 6 = 1
register left : 3 = 0
memory squares : 6 [8] = 0, 1, 4, 9, 16, 25, 36, 49

idle: if go then line10 else idle
line10: left := n
line11: call finish
line12: done -> idle

chart finish
line14: total := squares[left] -> end
