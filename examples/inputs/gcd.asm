asm 1
# The greatest common divisor by subtraction. Raise start for one cycle with a and b.
name gcd
input start
input a, b : 16
output done
output result : 16
register x, y : 16

idle:   if !start then idle
        x := a, y := b
test:   if y == 0 then finish
        if x < y then swap
        x := x - y -> test
swap:   x := y, y := x -> test
finish: done, result := x
