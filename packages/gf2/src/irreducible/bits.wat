;; Long strings of bits, 16 bytes at a time. Addresses and lengths count bytes. A length is rounded
;; up to 16, and a source must have 8 bytes of zeros before it and 24 after it.
(module
  (memory (export "memory") 1)

  ;; Squares a polynomial: bit i of the source becomes bit 2i.
  (func (export "spread") (param $to i32) (param $from i32) (param $length i32)
    (local $end i32) (local $bytes v128) (local $low v128) (local $high v128) (local $table v128)
    (local.set $table (v128.const i8x16 0 1 4 5 16 17 20 21 64 65 68 69 80 81 84 85))
    (local.set $end (i32.add (local.get $from) (local.get $length)))
    (loop $next
      (local.set $bytes (v128.load (local.get $from)))
      (local.set $low (i8x16.swizzle (local.get $table)
        (v128.and (local.get $bytes) (i8x16.splat (i32.const 15)))))
      (local.set $high (i8x16.swizzle (local.get $table) (i8x16.shr_u (local.get $bytes) (i32.const 4))))
      (v128.store (local.get $to)
        (i8x16.shuffle 0 16 1 17 2 18 3 19 4 20 5 21 6 22 7 23 (local.get $low) (local.get $high)))
      (v128.store offset=16 (local.get $to)
        (i8x16.shuffle 8 24 9 25 10 26 11 27 12 28 13 29 14 30 15 31 (local.get $low) (local.get $high)))
      (local.set $to (i32.add (local.get $to) (i32.const 32)))
      (br_if $next (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end)))))

  ;; Copies the source, shifted down by 0 to 7 bits.
  (func (export "shiftDown") (param $to i32) (param $from i32) (param $length i32) (param $by i32)
    (local $end i32) (local $back i32)
    (local.set $end (i32.add (local.get $from) (local.get $length)))
    (local.set $back (i32.sub (i32.const 8) (local.get $by)))
    (loop $next
      (v128.store (local.get $to) (v128.or
        (i64x2.shr_u (v128.load (local.get $from)) (local.get $by))
        (i64x2.shl (v128.load offset=1 (local.get $from)) (local.get $back))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $next (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end)))))

  ;; Adds the source, shifted up by 0 to 7 bits.
  (func (export "addShifted") (param $to i32) (param $from i32) (param $length i32) (param $by i32)
    (local $end i32) (local $back i32)
    (local.set $from (i32.sub (local.get $from) (i32.const 1)))
    (local.set $end (i32.add (local.get $from) (local.get $length)))
    (local.set $back (i32.sub (i32.const 8) (local.get $by)))
    (loop $next
      (v128.store (local.get $to) (v128.xor (v128.load (local.get $to)) (v128.or
        (i64x2.shl (v128.load offset=1 (local.get $from)) (local.get $by))
        (i64x2.shr_u (v128.load (local.get $from)) (local.get $back)))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $next (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end))))))
