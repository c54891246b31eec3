package verify

import (
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/analysis/internal/verify/witness"
)

// A Cache keeps the checker's results from one version of a file to the next. It never
// changes an answer, and is safe for concurrent use.
//
// Solutions are kept by the meaning of their slice, so no change of names, layout or unrelated
// code solves anything again. Results are kept by statement, which spares most slicing too.
type Cache struct {
	*store
	last  version // under the store's lock
	aside bool
}

type store struct {
	mu        sync.Mutex
	solutions map[string]*solution
	recent    []string // keys, the newest last
}

// A version is what is kept of the last one that was analysed to the end.
type version struct {
	context *system.Context
	finder  *witness.Finder
	results map[*ir.Region]*result
}

// NewCache returns an empty cache.
func NewCache() *Cache { return &Cache{store: &store{solutions: map[string]*solution{}}} }

// Aside returns a cache for a version that is only tried out. It has all that c knows, and makes c forget nothing.
func (c *Cache) Aside() *Cache { return &Cache{store: c.store, last: c.latest(), aside: true} }

func (c *Cache) latest() version {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.last
}

func (c *Cache) find(key string) *solution {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.solutions[key]
}

func (c *Cache) add(key string, s *solution) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.solutions[key], c.recent = s, append(c.recent, key)
}

// spareSolutions is how many are kept that the file no longer needs, so that undoing an edit is free.
const spareSolutions = 256

// keep makes a version the latest, and now and then drops the solutions that it does not use.
func (c *Cache) keep(s *solver, tasks []*task) {
	results := make(map[*ir.Region]*result, len(tasks))
	for _, t := range tasks {
		results[t.unit().Region] = t.result
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.last = version{s.context, s.finder, results}
	if c.aside || len(c.recent) < 2*spareSolutions {
		return
	}
	c.recent = append([]string(nil), c.recent[len(c.recent)-spareSolutions:]...)
	kept := map[string]*solution{}
	carry := func(keys []string) {
		for _, key := range keys {
			if found := c.solutions[key]; found != nil {
				kept[key] = found
			}
		}
	}
	carry(c.recent)
	carry(s.stepKeys)
	for _, t := range tasks {
		if t.result != nil {
			carry(t.result.keys)
		}
	}
	c.solutions = kept
}
