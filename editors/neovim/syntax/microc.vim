if exists('b:current_syntax')
  finish
endif

runtime syntax/pals.vim
syntax keyword palsKeyword if else while do for skip break continue try catch throw
syntax keyword palsKeyword read write assume assert san not
syntax keyword palsType int

let b:current_syntax = 'microc'
