def test_a_tournament_order_is_compared_only_if_asked(run, folder):
    pool = folder / "heroes.csv"
    pool.write_text("name,top,mid\n" + "".join(f"h{n},{n},{n * 7 % 9}\n" for n in range(9)))

    def compared(*flags):
        return run("orders", pool.name, "--json", *flags).json["orders"]

    assert [row["order"] for row in compared()] == ["alternate", "snake", "3rr"]
    alice, bob = (compared("--order", "lol", "--first", side)[3] for side in ("alice", "bob"))
    assert alice["order"] == "lol"
    assert alice["score"] == -bob["score"] != 0
