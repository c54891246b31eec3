package security

// A Kind is a type of flow. The more worrying is the greater (figure 7.18),
// so the book's max and min are Go's.
type Kind uint8

// The kinds of flow of section 7.2.
const (
	None Kind = iota
	Sanitised
	Correlation
	Bypassing
	Implicit
	Explicit
)

// Letter is the book's letter for the kind: N, S, C, B, I or E.
func (k Kind) Letter() string { return "NSCBIE"[k : k+1] }

// String is the book's word for the kind.
func (k Kind) String() string {
	return [...]string{"none", "sanitised", "correlation", "bypassing", "implicit", "explicit"}[k]
}

// MarshalText writes the kind's Letter.
func (k Kind) MarshalText() ([]byte, error) { return []byte(k.Letter()), nil }
