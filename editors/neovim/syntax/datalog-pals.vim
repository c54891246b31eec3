if exists('b:current_syntax')
  finish
endif

runtime syntax/pals.vim
syntax keyword palsType PRED VAR
syntax match palsPredicate /\<\k\+\ze\s*(/
syntax match palsKeyword /<-\|:-\|←/

let b:current_syntax = 'datalog-pals'
