package syntax

var (
	gclKeywords    = []string{"if", "fi", "do", "od", "skip", "true", "false", "break", "continue", "throw", "try", "catch", "yrt"}
	microCKeywords = []string{"if", "else", "while", "do", "for", "int", "skip", "true", "false", "break", "continue", "throw", "try", "catch"}
)

// Keywords returns the words that can never be names in the language. The caller must not change the list.
func Keywords(language Language) []string {
	if language == GCL {
		return gclKeywords
	}
	return microCKeywords
}
