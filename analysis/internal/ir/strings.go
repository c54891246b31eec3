package ir

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

// StringValue returns the number that stands for a string in a run. The text includes its quotes.
func StringValue(text string) bigint.Int { return bigint.New(checksum(text)) }

func checksum(text string) int64 { return int64(crc32.ChecksumIEEE([]byte(text))) }

// Spell writes a value of a run for people: as the string of the program that it stands for, if any.
// A neighbour, which a witness takes to get past `x <= "a"`, is `"a" + 1`.
func (p *Program) Spell(value bigint.Int) string {
	// Small numbers are always themselves, so most programs are never searched for strings.
	const reach, small = 1000, 1 << 16
	n, fits := value.Int64()
	if !fits || n < small {
		return value.String()
	}
	all := p.strings.get(p.findStrings)
	i, _ := slices.BinarySearchFunc(all, n, func(s literal, n int64) int { return cmp.Compare(s.value, n) })
	if i > 0 && (i == len(all) || n-all[i-1].value < all[i].value-n) {
		i--
	}
	if i == len(all) {
		return value.String()
	}
	switch nearest, offset := all[i].text, n-all[i].value; {
	case offset < -reach || offset > reach:
		return value.String()
	case offset < 0:
		return fmt.Sprintf("%s - %d", nearest, -offset)
	case offset > 0:
		return fmt.Sprintf("%s + %d", nearest, offset)
	default:
		return nearest
	}
}

type literal struct {
	text  string
	value int64
}

// findStrings returns the program's strings by ascending value.
func (p *Program) findStrings() (all []literal) {
	search := func(root *Expr) {
		root.Walk(func(e *Expr) bool {
			if e.Kind == String {
				all = append(all, literal{e.Text, checksum(e.Text)})
			}
			return true
		})
	}
	if p.Precondition != nil {
		search(p.Precondition.Condition)
	}
	p.Root.Walk(0, func(r *Region, _ int) bool {
		for action := range r.Actions() {
			action.Exprs(search)
		}
		for claim := range r.Claims() {
			search(claim.Condition)
		}
		return true
	})
	slices.SortStableFunc(all, func(a, b literal) int { return cmp.Compare(a.value, b.value) })
	return all
}
