if exists('b:current_syntax')
  finish
endif

runtime syntax/pals.vim
syntax keyword palsKeyword if fi do od skip break continue try catch yrt throw
syntax keyword palsKeyword read write assume assert san not forall exists
syntax match palsKeyword /->\|→\|\[\]\|[▯□]/

let b:current_syntax = 'gcl'
