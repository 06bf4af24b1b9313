// Package output writes files without losing what they held by accident. It is tested through the program,
// in bench/save_test.go.
package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Claim makes sure that path can be written, and creates it empty if it is missing. Unless replace is set, a file
// that exists is an error.
func Claim(path string, replace bool) error {
	flags := os.O_WRONLY | os.O_CREATE
	if !replace {
		flags |= os.O_EXCL
	}
	f, err := os.OpenFile(path, flags, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists: choose another name with -out, or replace it with -force", path)
	}
	if err != nil {
		return err
	}
	return f.Close()
}

// Release removes a claimed file that was never filled.
func Release(path string) error {
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() && info.Size() == 0 {
		return os.Remove(path)
	}
	return nil
}

// Replace gives a file that exists new contents. If it fails, or is killed, a regular file keeps the old ones.
func Replace(path string, data []byte) error {
	info, err := os.Lstat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		// Renaming would replace the link or the device itself.
		return os.WriteFile(path, data, 0o666)
	}
	f, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	err = errors.Join(err, f.Chmod(info.Mode().Perm()), f.Close())
	if err == nil {
		err = os.Rename(f.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(f.Name()))
	}
	return nil
}

// Write is Claim and then Replace.
func Write(path string, data []byte, replace bool) error {
	if err := Claim(path, replace); err != nil {
		return err
	}
	return Replace(path, data)
}
