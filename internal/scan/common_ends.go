package scan

// CommonEnds returns the number of bytes in which two texts agree at their start, and, after those, at their end.
func CommonEnds(a, b string) (prefix, suffix int) {
	prefix = commonLength(a, b, func(s string, from, to int) string { return s[from:to] })
	suffix = commonLength(a[prefix:], b[prefix:], func(s string, from, to int) string { return s[len(s)-to : len(s)-from] })
	return prefix, suffix
}

// commonLength measures how far two texts agree, comparing large pieces first.
func commonLength(a, b string, piece func(s string, from, to int) string) int {
	n := 0
	for size := 4096; size > 0; size /= 8 {
		for n+size <= min(len(a), len(b)) && piece(a, n, n+size) == piece(b, n, n+size) {
			n += size
		}
	}
	return n
}
