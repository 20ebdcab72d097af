// SPDX-License-Identifier: GPL-2.0-only

// Sends each page of the frame on standard input from a goroutine of its own,
// by Go's own system calls: the even pages with write(), the odd with I2C_RDWR.
package main

import (
	"io"
	"log"
	"os"
	"runtime"
	"sync"
	"syscall"
	"unsafe"
)

const (
	i2cSlave = 0x0703
	i2cRdwr  = 0x0707
	address  = 0x3c
)

type message struct {
	address, flags, size uint16
	bytes                *byte
}

type transfer struct {
	messages *message
	count    uint32
}

func must(err error) {
	if err != nil && err != syscall.Errno(0) {
		log.Fatal(err)
	}
}

func send(bus *os.File, page int, pixels []byte) {
	bytes := append([]byte{0x80, 0xb0 + byte(page), 0x80, 0x00, 0x80, 0x10, 0x40}, pixels...)
	if page%2 == 0 {
		_, err := bus.Write(bytes)
		must(err)
		return
	}
	ask := transfer{&message{address, 0, uint16(len(bytes)), &bytes[0]}, 1}
	_, _, errno := syscall.Syscall(syscall.SYS_IOCTL, bus.Fd(), i2cRdwr, uintptr(unsafe.Pointer(&ask)))
	must(errno)
}

func main() {
	frame, err := io.ReadAll(os.Stdin)
	must(err)
	bus, err := os.OpenFile(os.Args[1], os.O_RDWR, 0)
	must(err)
	_, _, errno := syscall.Syscall(syscall.SYS_IOCTL, bus.Fd(), i2cSlave, address)
	must(errno)
	_, err = bus.Write([]byte{0x00, 0xae, 0x8d, 0x14, 0xa1, 0xc8, 0xaf})
	must(err)

	var pages sync.WaitGroup
	for page := 0; page < 8; page++ {
		pages.Add(1)
		go func(page int) {
			runtime.LockOSThread()
			send(bus, page, frame[128*page:128*(page+1)])
			pages.Done()
		}(page)
	}
	pages.Wait()
}
