asm 1
# A serial transmitter: 8 data bits, the lowest first, no parity, one stop bit.
# Raise send while busy is low. A bit lasts divisor + 2 cycles.
name uart_tx
input send
input data : 8
input divisor : 16
output register tx = 1
output register busy
register frame : 9
register left : 4
register timer : 16

idle:   if !send then idle
        tx := 0, busy, frame := {extend(1, 1), data}, left := 9
next:   call pause
        if left == 0 then finish
        tx := frame[0], frame := frame >> 1, left := left - 1 -> next
finish: busy := 0

chart pause
        timer := divisor
count:  if timer == 0 then end
        timer := timer - 1 -> count
