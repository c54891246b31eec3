" What the four languages have in common. Each one's file includes this.

syntax keyword palsBoolean true false
syntax match palsNumber /\<\d\+\>/
syntax match palsString /"[^"]*"\=/
syntax match palsOperator /[-+*/%^=<>!?&|#→≥≤≠∧∨¬−∗≔←]\|[:∶]=\|:-/
syntax match palsComment "//.*" contains=@Spell
syntax region palsComment start="/\*" end="\*/" contains=@Spell
syntax match palsDirective "//@.*" contains=palsNumber

highlight default link palsBoolean Boolean
highlight default link palsComment Comment
highlight default link palsDirective PreProc
highlight default link palsKeyword Statement
highlight default link palsNumber Number
highlight default link palsOperator Operator
highlight default link palsPredicate Function
highlight default link palsString String
highlight default link palsType Type
