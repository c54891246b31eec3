package eventloop

import (
	"context"
	"sync"
	"syscall/js"
	"time"
)

// Share returns a context whose Err lets the event loop run, if that has not run for a while.
func Share(ctx context.Context) context.Context { return sharing{ctx} }

type sharing struct{ context.Context }

func (s sharing) Err() error {
	if s.Context.Err() == nil {
		theLoop().yieldIfDue()
	}
	return s.Context.Err()
}

// Turned says that the event loop has just run, as when it delivers a message. The work on that need not step aside at once.
func Turned() { theLoop().lastTurn = time.Now() }

// timeSlice is how long work may keep a keystroke waiting. It never changes a result.
const timeSlice = 3 * time.Millisecond

// A loop needs no lock, for there is one thread and no pre-emption.
type loop struct {
	// port wakes the waiting goroutines by a message, which queues behind the editor's. A timer would take 4 ms.
	port     js.Value
	lastTurn time.Time
	nextTurn chan struct{} // nil unless a message is under way
}

var theLoop = sync.OnceValue(func() *loop {
	channel := js.Global().Get("MessageChannel").New()
	l := &loop{port: channel.Get("port1")}
	channel.Get("port2").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(l.nextTurn)
		l.lastTurn, l.nextTurn = time.Now(), nil
		return nil
	}))
	return l
})

func (l *loop) yieldIfDue() {
	if time.Since(l.lastTurn) < timeSlice {
		return
	}
	if l.nextTurn == nil {
		l.nextTurn = make(chan struct{})
		l.port.Call("postMessage", nil)
	}
	<-l.nextTurn
}
