package latex

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Prose sets words in roman, and the book's notation among them as the book does.
func Prose(s string) Setting { return set(s, roman, slices.Concat(numerals, notation)) }

// Formula sets a fact or a constraint as the book does: nodes with subscripts,
// symbols as mathematics, and what comes from the program in typewriter.
func Formula(s string) Setting {
	return set(s, typewriter, slices.Concat(numerals, notation, punctuation))
}

// Code sets the text of a program, in which q1 is only a name.
func Code(s string) Setting { return set(s, typewriter, numerals) }

// A form is a piece of notation that starts with one of some characters.
type form struct {
	starts  string
	pattern *regexp.Regexp
	set     func(b *builder, match string)
}

func set(s string, f font, forms []form) Setting {
	b, inWord := &builder{}, false
	for s = clean(s); s != ""; {
		r, size := utf8.DecodeRuneInString(s)
		match := ""
		for _, form := range forms {
			if strings.ContainsRune(form.starts, r) && (!inWord || !unicode.IsLetter(r)) {
				if match = form.pattern.FindString(s); match != "" {
					form.set(b, match)
					break
				}
			}
		}
		if match == "" {
			b.character(r, f)
		}
		s, inWord = s[max(size, len(match)):], match == "" && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '.')
	}
	return b.atoms
}

const superscripts, subscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"

// numerals are the labels of terms, and the numbers that tell variables apart.
var numerals = []form{
	{superscripts, regexp.MustCompile("^[" + superscripts + "]{1,9}"), numeral("^", superscripts)},
	{subscripts, regexp.MustCompile("^[" + subscripts + "]{1,9}"), numeral("_", subscripts)},
}

func numeral(position, digits string) func(*builder, string) {
	return func(b *builder, match string) {
		number := strings.Map(func(r rune) rune { return '0' + rune(slices.Index([]rune(digits), r)) }, match)
		b.add(mathematics, "{}"+position+"{"+number+"}", 0.1+scriptWidth*float64(len(number)))
	}
}

var notation = []form{
	{"q", regexp.MustCompile(`^q(▷|◀|[0-9]{1,9}\b)`), func(b *builder, node string) {
		index := node[1:]
		width := 0.55 + scriptWidth*float64(len(index))
		if symbol := symbols[[]rune(index)[0]]; symbol != "" {
			index, width = symbol, 1.25
		}
		b.add(mathematics, "q_{"+index+"}", width)
	}},
	// An analysis assignment, such as RD(q1), or C(ℓ). No action has a name before a parenthesis.
	{"ABCDEFGHIJKLMNOPQRSTUVWXYZ", regexp.MustCompile(`^[A-Z]{1,3}'?\((q\))?`), func(b *builder, match string) {
		name, rest, _ := strings.Cut(match, "(")
		b.add(mathematics, `\mathsf{`+name+"}("+rest, 0.4+0.72*float64(len(name))+0.45*float64(len(rest)))
	}},
	{"S", regexp.MustCompile(`^S⟦`), func(b *builder, _ string) { b.add(mathematics, `\widehat{\mathcal{S}}[\![`, 1.2) }},
	{"×", regexp.MustCompile(`^× Q\? × Q`), func(b *builder, _ string) {
		b.add(mathematics, `{\times}\;\mathbf{Q}_?\;{\times}\;\mathbf{Q}`, 4.9)
	}},
	{"ℓ", regexp.MustCompile(`^ℓ[A-Za-z][A-Za-z0-9_.]{0,15}\b(\[\]|#)?`), func(b *builder, level string) {
		name := Code(strings.TrimPrefix(level, "ℓ"))
		b.add(mathematics, `\ell_{\mbox{\scriptsize`+name.String()+"}}", 0.5+0.85*name.Width())
	}},
	{"→", regexp.MustCompile(`^→[EIBCS]\b`), func(b *builder, arrow string) {
		b.add(mathematics, `{\to}^{\mathsf{`+strings.TrimPrefix(arrow, "→")+"}}", 1.7)
	}},
}

// punctuation is what holds the parts of a formula together.
var punctuation = []form{
	{"(", regexp.MustCompile(`^\([^ ()\n]{1,9}(, [^ ()\n]{1,6}){1,2}\)`), tuple},
	{"[", regexp.MustCompile(`^\[(-inf|-?[0-9]{1,6}), (\+inf|-?[0-9]{1,6})\]`), func(b *builder, interval string) {
		b.add(mathematics, strings.NewReplacer("inf", `\infty`, " ", "", "[", "{[", "]", "]}").Replace(interval), Code(interval).Width())
	}},
	{"(){},", regexp.MustCompile(`^[(){},] ?`), func(b *builder, marks string) {
		for _, r := range marks {
			b.character(r, roman)
		}
	}},
	{`\`, regexp.MustCompile(`^\\ `), func(b *builder, _ string) {
		b.character('∖', roman)
		b.character(' ', roman)
	}},
}

// tuple keeps a short one, such as a definition, on one line.
func tuple(b *builder, text string) {
	b.character('(', roman)
	for i, part := range strings.Split(text[1:len(text)-1], ", ") {
		if i > 0 {
			b.add(roman, ",~", 0.32+spaceWidth)
		}
		for _, a := range set(part, typewriter, slices.Concat(numerals, notation)) {
			if a.kind == ink {
				b.add(a.font, a.tex, a.width)
			}
		}
	}
	b.character(')', roman)
}
