package engine

// An alphabet numbers the distinct bytes of a needle from 0, in byte order.
type alphabet struct {
	size int
	// rank is each byte's number, or size for a byte that the needle lacks.
	rank [256]uint8
}

func alphabetOf(needle []byte) (a alphabet) {
	var occurs [256]bool
	for _, c := range needle {
		occurs[c] = true
	}
	for c := range occurs {
		if occurs[c] {
			a.rank[c] = uint8(a.size)
			a.size++
		}
	}
	for c := range occurs {
		if !occurs[c] {
			a.rank[c] = uint8(a.size) // below 256, since c is missing
		}
	}
	return a
}
