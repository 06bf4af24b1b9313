package hayrakeio

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"gocloud.dev/blob"
	"gocloud.dev/gcerrors"
)

// wildcards are the characters that make a name a pattern.
const wildcards = "*?["

// listFiles is the DoFn that emits the files for which a name stands.
func listFiles(ctx context.Context, name string, emit func(file)) error {
	count := 0
	found := func(name string, size int64) {
		count++
		emit(file{Name: name, Size: size})
	}
	var err error
	if bucket, key, ok := cutURL(name); ok {
		err = listBlobs(ctx, bucket, key, found)
	} else {
		err = listLocal(name, found)
	}
	if err == nil && count == 0 {
		err = errors.New("there is no such file, nor any in such a folder")
	}
	return named(name, err)
}

// cutURL takes SCHEME://BUCKET/KEY apart. The key is not unescaped.
func cutURL(name string) (bucket, key string, ok bool) {
	scheme, rest, ok := strings.Cut(name, "://")
	if !ok || strings.Contains(scheme, "/") {
		return "", "", false
	}
	host, key, _ := strings.Cut(rest, "/")
	return scheme + "://" + host, key, true
}

func listLocal(name string, found func(name string, size int64)) error {
	paths := []string{name}
	if _, err := os.Lstat(name); errors.Is(err, fs.ErrNotExist) {
		paths, err = filepath.Glob(name)
		if err != nil {
			return err
		}
	}
	for _, p := range paths {
		info, err := os.Stat(p)
		switch {
		case err != nil:
		case info.IsDir():
			err = listFolder(p, found)
		case info.Mode().IsRegular():
			found(p, info.Size())
		default:
			err = errors.New(p + " is not a regular file, so it cannot be read in ranges")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func listFolder(folder string, found func(name string, size int64)) error {
	// The separator makes the walk follow a link that names the folder.
	return filepath.WalkDir(folder+string(filepath.Separator), func(p string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			found(p, info.Size())
		}
		return err
	})
}

func listBlobs(ctx context.Context, url, key string, found func(name string, size int64)) (err error) {
	bucket, err := blob.OpenBucket(ctx, url)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, bucket.Close()) }()
	folder := key
	if key != "" && !strings.HasSuffix(key, "/") {
		attributes, err := bucket.Attributes(ctx, key)
		if err == nil {
			found(url+"/"+key, attributes.Size)
		}
		if gcerrors.Code(err) != gcerrors.NotFound {
			return err
		}
		folder += "/"
	}
	count := 0
	err = eachBlob(ctx, bucket, folder, func(b *blob.ListObject) error {
		count++
		found(url+"/"+b.Key, b.Size)
		return nil
	})
	fixed := strings.IndexAny(key, wildcards)
	if err != nil || count > 0 || fixed < 0 {
		return err
	}
	return eachBlob(ctx, bucket, key[:fixed], func(b *blob.ListObject) error {
		matches, err := matchesItOrItsFolder(strings.TrimSuffix(key, "/"), b.Key)
		if matches {
			found(url+"/"+b.Key, b.Size)
		}
		return err
	})
}

// matchesItOrItsFolder reports whether a pattern matches a key, or a folder that the key lies in.
func matchesItOrItsFolder(pattern, key string) (bool, error) {
	parts := strings.Split(key, "/")
	depth := min(strings.Count(pattern, "/")+1, len(parts))
	return path.Match(pattern, strings.Join(parts[:depth], "/"))
}

// eachBlob visits the blobs whose keys have a prefix.
func eachBlob(ctx context.Context, bucket *blob.Bucket, prefix string, visit func(*blob.ListObject) error) error {
	for list := bucket.List(&blob.ListOptions{Prefix: prefix}); ; {
		b, err := list.Next(ctx)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = visit(b)
		}
		if err != nil {
			return err
		}
	}
}
