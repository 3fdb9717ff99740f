;; Visits partitions and tallies each in two tables of 64-bit counts. `scripts/compile-wat.js` turns
;; this file into `tally-wasm.ts`.
(module
  (memory (export "memory") 0)

  ;; Visits every way to write $rest with parts of at most $top, which is at least 2, and returns
  ;; their number. $parts and $sizes are the addresses of the counts for the prefix alone: by its
  ;; number of parts, and by its number of different sizes.
  (func $visit (export "visit")
    (param $rest i32) (param $top i32) (param $parts i32) (param $sizes i32) (result i64)
    (local $visited i64) (local $size i32) (local $left i32) (local $at i32) (local $end i32)
    (local $run i64) (local $unmixed i64)

    ;; The largest part is above 3: recurse for each size and each number of copies.
    (local.set $size (select (local.get $top) (local.get $rest)
      (i32.lt_u (local.get $top) (local.get $rest))))
    (if (i32.gt_u (local.get $size) (i32.const 3)) (then
      (loop $each_size
        (local.set $left (local.get $rest))
        (local.set $at (local.get $parts))
        (loop $each_copy
          (local.set $left (i32.sub (local.get $left) (local.get $size)))
          (local.set $at (i32.add (local.get $at) (i32.const 8)))
          (local.set $visited (i64.add (local.get $visited)
            (call $visit (local.get $left) (i32.sub (local.get $size) (i32.const 1))
              (local.get $at) (i32.add (local.get $sizes) (i32.const 8)))))
          (br_if $each_copy (i32.ge_u (local.get $left) (local.get $size))))
        (local.set $size (i32.sub (local.get $size) (i32.const 1)))
        (br_if $each_size (i32.gt_u (local.get $size) (i32.const 3))))))

    ;; Threes, twos and ones. From here on, $size is the address for the sizes with a three.
    (local.set $size (i32.add (local.get $sizes) (i32.const 8)))
    (loop $each_three
      ;; One partition for each number of twos, each one part shorter than the last.
      (local.set $at (i32.add (local.get $parts) (i32.shl (local.get $rest) (i32.const 3))))
      (local.set $end (i32.sub (local.get $at)
        (i32.shl (i32.shr_u (local.get $rest) (i32.const 1)) (i32.const 3))))
      (loop $each_two
        (i64.store (local.get $end) (i64.add (i64.load (local.get $end)) (i64.const 1)))
        (br_if $each_two (i32.le_u
          (local.tee $end (i32.add (local.get $end) (i32.const 8))) (local.get $at))))
      (local.set $run (i64.extend_i32_u
        (i32.add (i32.shr_u (local.get $rest) (i32.const 1)) (i32.const 1))))
      (local.set $visited (i64.add (local.get $visited) (local.get $run)))

      ;; One of these has no twos, and for an even rest one has no ones. The others have both.
      (if (i32.eqz (local.get $rest)) (then
        (i64.store (local.get $sizes) (i64.add (i64.load (local.get $sizes)) (i64.const 1)))
        (return (local.get $visited))))
      (local.set $unmixed (i64.extend_i32_u
        (i32.sub (i32.const 2) (i32.and (local.get $rest) (i32.const 1)))))
      (i64.store offset=8 (local.get $sizes)
        (i64.add (i64.load offset=8 (local.get $sizes)) (local.get $unmixed)))
      (i64.store offset=16 (local.get $sizes) (i64.add (i64.load offset=16 (local.get $sizes))
        (i64.sub (local.get $run) (local.get $unmixed))))

      (local.set $sizes (local.get $size))
      (local.set $parts (i32.add (local.get $parts) (i32.const 8)))
      (local.set $rest (i32.sub (local.get $rest) (i32.const 3)))
      (if (i32.eq (local.get $top) (i32.const 2)) (then (return (local.get $visited))))
      (br_if $each_three (i32.ge_s (local.get $rest) (i32.const 0))))
    (local.get $visited)))
