package numeric

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// This file has the Parse method of each Domain: the inverse of its Format.

func (d *classes) Parse(text string) (ClassSet, error) {
	if class, ok := d.class(text); ok {
		return class, nil
	}
	switch {
	case notation.IsBottom(text):
		return 0, nil
	case notation.IsTop(text):
		return d.Abstract(ir.Range{}), nil
	}
	var set ClassSet
	for _, member := range notation.Members(text) {
		class, ok := d.class(member)
		if !ok {
			class, ok = d.runTogether(member)
		}
		if !ok {
			return 0, notation.Unknown("class", member, d.names)
		}
		set |= class
	}
	return set, nil
}

func (d *classes) class(text string) (ClassSet, bool) {
	i := slices.Index(d.names, text)
	if i < 0 {
		key := notation.Key(text)
		i = slices.IndexFunc(d.names, func(name string) bool { return strings.EqualFold(notation.Key(notation.Plain(name)), key) })
	}
	return 1 << max(i, 0), i >= 0
}

// runTogether reads classes without commas: "even odd", or "-0+".
func (d *classes) runTogether(text string) (set ClassSet, ok bool) {
	parts := notation.Split(text, " /")
	if len(parts) == 1 && strings.Trim(text, "-0+") == "" {
		parts = strings.Split(text, "")
	}
	for _, part := range parts {
		class, ok := d.class(part)
		if !ok {
			return 0, false
		}
		set |= class
	}
	return set, set != 0
}

func (d constants) Parse(text string) (Interval, error) {
	if n, ok := notation.Integer(text); ok {
		return Exactly(n), nil
	}
	if notation.IsTop(text) {
		return Integers(), nil
	}
	if notation.IsBottom(text) {
		return Empty(), nil
	}
	valid := []string{"the integers", "⊤", "⊥"}
	for _, between := range []Interval{AtMost(-1), AtLeast(0)} {
		if !d.abs(between).Equal(between) {
			continue
		}
		if valid = append(valid, d.Format(between)); notation.Key(text) == d.Format(between) {
			return between, nil
		}
	}
	return Empty(), notation.Unknown("value", text, valid)
}

func (d *kConstants) Parse(text string) (KConstant, error) {
	n, isInteger := notation.Integer(text)
	switch {
	case isInteger && d.Number(n) >= 0:
		return d.Number(n), nil
	case notation.IsTop(text):
		return anyConstant, nil
	case notation.IsBottom(text):
		return noConstant, nil
	case notation.IsWord(text, "†", "dagger", "other"):
		return otherConstant, nil
	}
	return noConstant, notation.Unknown("value", text, []string{"⊤", "†", "⊥", d.k.String()})
}

func (intervals) Parse(text string) (Interval, error) {
	switch {
	case notation.IsBottom(text):
		return Empty(), nil
	case notation.IsTop(text):
		return Integers(), nil
	}
	text = strings.TrimSpace(text)
	ends := notation.Tuple(strings.Replace(text, "..", ",", 1))
	if len(ends) == 1 {
		ends = append(ends, ends[0])
	}
	if len(ends) != 2 {
		return Empty(), fmt.Errorf("%s is no interval; write one as [0, 9], [-inf, 0] or ⊥", notation.Quote(text))
	}
	lo, err := parseBound(ends[0], text[0] == '(')
	if err != nil {
		return Empty(), err
	}
	hi, err := parseBound(ends[1], text[len(text)-1] == ')')
	if err == nil && Range(lo, hi).IsEmpty() {
		err = fmt.Errorf("%s holds no integer; write ⊥ for the empty interval", notation.Quote(text))
	}
	return Range(lo, hi), err
}

// parseBound lets only an infinite end be open.
func parseBound(text string, open bool) (Bound, error) {
	if sign := notation.Infinity(text); sign != 0 {
		return Bound{infinity: sign}, nil
	}
	n, ok := notation.Integer(text)
	switch {
	case !ok:
		return Bound{}, notation.Unknown("bound", text, []string{"the integers", "-inf", "+inf"})
	case open:
		return Bound{}, fmt.Errorf("an interval holds its bounds; write %v beside a square bracket", n)
	}
	return Finite(n), nil
}

func (d kIntervals) Parse(text string) (Interval, error) {
	a, err := d.intervals.Parse(text)
	if err == nil && !d.abs(a).Equal(a) {
		err = fmt.Errorf("%v has a bound that the domain lacks; choose from -inf, +inf and %v", a, d.k)
	}
	return a, err
}
