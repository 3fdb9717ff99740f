asm 1
# A control chart without a datapath: one-bit conditions in, one-bit commands out.
name washer
input start, full, empty, elapsed, dirty
output lock, valve, soap, motor, pump, timer, chime

idle:   if !start then idle
        lock
        lock, soap
fill:   lock, valve
        if !full then fill
        lock, timer
wash:   lock, motor
        if !elapsed then wash
drain:  lock, pump
        if !empty then drain
        if dirty then fill
        lock, pump, motor
        lock
        chime
