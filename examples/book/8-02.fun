// Examples 8.2, 8.3 and 8.5: a function that calls itself for ever.
let g = (fun f x => f (fn y => y)) in g (fn z => z)
