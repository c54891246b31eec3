//go:build !js

package eventloop

import "context"

// Share returns ctx: outside a browser, goroutines are pre-empted.
func Share(ctx context.Context) context.Context { return ctx }
