if exists('b:current_syntax')
  finish
endif

runtime syntax/pals.vim
syntax keyword palsKeyword fn fun let in if then else
syntax match palsKeyword /=>/

let b:current_syntax = 'fun'
