package main

import (
	"encoding/hex"
	"reflect"
)

// plain turns parsed structures into maps, slices and numbers, with bytes in hexadecimal.
func plain(parsed any) any { return walk(reflect.ValueOf(parsed)) }

func walk(value reflect.Value) any {
	switch value.Kind() {
	case reflect.Invalid:
		return nil
	case reflect.Interface:
		return walk(value.Elem())
	case reflect.Float32:
		return value.Float()
	case reflect.Slice:
		if data, isBytes := value.Interface().([]byte); isBytes {
			return hex.EncodeToString(data)
		}
		items := make([]any, value.Len())
		for i := range items {
			items[i] = walk(value.Index(i))
		}
		return items
	case reflect.Pointer:
		if value.IsNil() {
			return nil
		}
		members := map[string]any{}
		for i, field := range reflect.VisibleFields(value.Elem().Type()) {
			if field.IsExported() {
				members[field.Name] = walk(value.Elem().Field(i))
			}
		}
		// Instances are the methods that return a value and an error.
		for i := range value.NumMethod() {
			if method := value.Method(i); method.Type().NumOut() == 2 {
				results := method.Call(nil)
				err, _ := results[1].Interface().(error)
				members[value.Type().Method(i).Name] = walk(must(results[0], err))
			}
		}
		return members
	}
	return value.Interface()
}
