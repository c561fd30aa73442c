/** The names of the predicates that a Prolog file may call without defining them. */

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Predicates with side effects, which have no logical reading. */
export const IMPURE: ReadonlySet<string> = words(`
  assert asserta assertz retract retractall abolish abolish_all_tables recorda recordz recorded
  erase flag nb_setval nb_getval b_setval b_getval setarg nb_setarg gensym op set_prolog_flag
  write writeln writeq write_canonical write_term print print_message print_message_lines format
  writef display nl tab put put_char put_byte portray_clause listing flush_output ttyflush
  read read_term get get0 get_char get_byte get_code peek_char read_line_to_string
  read_line_to_codes open close see seen tell told current_input current_output set_input
  set_output with_output_to consult ensure_loaded use_module halt abort shell trace notrace
  statistics time get_time garbage_collect random random_between random_member random_permutation
`);

/** Predicates that resolution provides, and that have no counterpart in a normal program. */
export const PROCEDURAL: ReadonlySet<string> = words(`
  ! -> *-> => : ^ =.. =@= \\=@= ?= >> call once ignore apply catch throw repeat forall findall bagof
  setof aggregate aggregate_all phrase freeze when limit clause current_predicate current_op
  var nonvar atom number integer float atomic compound callable is_list string ground
  functor arg copy_term term_variables compare unify_with_occurs_check subsumes_term numbervars
  compound_name_arguments compound_name_arity succ plus length sort msort keysort predsort
  atom_codes atom_chars char_code atom_length atom_number atom_string number_codes number_chars
  name atom_concat sub_atom atomic_list_concat upcase_atom downcase_atom term_to_atom term_string
  char_type code_type string_concat string_chars string_codes string_code string_length
  string_to_atom number_string sub_string string_upper string_lower split_string text_to_string
  member memberchk append select selectchk permutation reverse nth0 nth1 last nextto delete flatten
  subtract intersection union subset list_to_set is_set sum_list sumlist max_list min_list
  max_member min_member numlist same_length prefix clumped maplist foldl include exclude partition
  convlist pairs_keys_values pairs_keys pairs_values group_pairs_by_key map_list_to_pairs
  list_to_ord_set ord_union ord_subtract ord_intersection ord_memberchk ord_subset ord_add_element
  ord_del_element empty_assoc get_assoc put_assoc list_to_assoc assoc_to_list assoc_to_keys
  assoc_to_values $matches must_be type_error domain_error assertion
`);
