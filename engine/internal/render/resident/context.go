package resident

// Err returns the error of the store's Context, if it has one.
func (st *Store) Err() error {
	if st.Context == nil {
		return nil
	}
	return st.Context.Err()
}
