package main

import "github.com/mmcloughlin/avo/reg"

// fingerprintsKernel emits the q-gram prefilter of a set. It hashes the gram at the last
// start of every stride, and the table's byte for that hash says which starts of
// the stride it could belong to. Those bits, side by side, are the block's mask.
//
// The stride is 1 << (form%4), and from form 4 on a gram spans two words. hash
// holds the bits to ignore, each word's multiplier, and the shift that leaves an
// index. The results are those of scanBatch.
func fingerprintsKernel(u unit) {
	u.function("fingerprints", "func(table *byte, hash *[4]uint64, form int, text *byte, from, to int, masks *[64]uint64) uint64")
	cases(param("form"), 0, 7, func(form int) {
		stride, hash := 1<<(form%4), param("hash")
		ignore, multipliers := clone(at(hash, 0)), []gp{clone(at(hash, 8))}
		if form >= 4 {
			multipliers = append(multipliers, clone(at(hash, 16)))
		}
		a.MOVQ(at(hash, 24), reg.RCX)
		table, out, here, end := param("table"), param("masks"), param("text"), param("to")
		a.ADDQ(here, end)
		a.ADDQ(param("from"), here)

		entry := func(offset int) mem {
			var sum gp
			for i, multiplier := range multipliers {
				word := clone(at(here, offset+8*i))
				a.ORQ(ignore, word)
				a.IMULQ(multiplier, word)
				if i > 0 {
					a.ADDQ(sum, word)
				}
				sum = word
			}
			if u.vex {
				a.SHRXQ(reg.RCX, sum, sum)
			} else {
				a.SHRQ(reg.CL, sum)
			}
			return indexed(table, sum, 1, 0)
		}
		loop := label("loop")
		placeHot(loop)
		a.PREFETCHT0(at(here, prefetchDistance))
		for part := range blockSize / 8 {
			bits := a.GP64()
			a.MOVBLZX(entry(8*part+7), bits.As32())
			for last := 7 - stride; last >= 0; last -= stride {
				more := a.GP64()
				a.MOVBLZX(entry(8*part+last), more.As32())
				if stride == 4 {
					a.SHLL(count(stride), bits.As32())
					a.ORL(more.As32(), bits.As32())
				} else {
					a.LEAL(indexed(more, bits, 1<<stride, 0), bits.As32())
				}
			}
			a.MOVB(bits.As8(), at(out, part))
		}
		a.ADDQ(imm(8), out)
		a.ADDQ(imm(blockSize), here)
		a.CMPQ(here, end)
		a.JCS(loop)
		results(nonzeroMasks())
		a.RET()
	})
}
