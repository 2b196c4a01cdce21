import pytest

from processing.documents.file_names import safe_name, unique_names


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("N-34-139-A-c-1(12)", "N-34-139-A-c-1(12)"),
        ("7.173.21.06.3", "7.173.21.06.3"),
        ("Łódź północ", "Łódź_północ"),
        ("../../up", "_._up"),
        ('a\\b:"c"\n\u202e', "a_b_c_"),
        ("-rf.", "rf"),
        ("..", "_"),
        ("Nul.txt", "_Nul.txt"),
        ("ż" * 200, "ż" * 75),
    ],
)
def test_a_name_is_made_safe(text, name):
    assert safe_name(text) == name


def test_names_differ_even_where_case_is_ignored_and_safe_ones_keep_their_spelling():
    assert unique_names(["a b", "a_b", "A_B", "a_b_2", "c"]) == ["a_b_4", "a_b", "A_B_3", "a_b_2", "c"]
