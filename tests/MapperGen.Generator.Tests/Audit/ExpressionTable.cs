namespace MapperGen.Generator.Tests.Audit;

/// <summary>A verdict on each way to write a condition. Each row is the body of a lambda over <c>i</c>.</summary>
internal static class ExpressionTable
{
    public const string Item = """
        [TableName("item")]
        public class Item
        {
            public long Id { get; set; }
            public int Qty { get; set; }
            public int? Max { get; set; }
            public decimal Price { get; set; }
            public string? Code { get; set; }
            public string? Note { get; set; }
            public bool Vip { get; set; }
        }
        """;

    private static readonly (string CSharp, string Sql, string Mirrored)[] Comparisons =
    [
        ("==", "=", "="),
        ("!=", "<>", "<>"),
        ("<", "<", ">"),
        (">", ">", "<"),
        ("<=", "<=", ">="),
        (">=", ">=", "<="),
    ];

    /// <summary>What means what it says, with its SQL.</summary>
    public static (string Code, string Sql)[] Working { get; } =
    [
        .. Comparisons.Select(sign => ($"i.Qty {sign.CSharp} 1", $"qty {sign.Sql} ?")),
        .. Comparisons.Select(sign => ($"1 {sign.CSharp} i.Qty", $"qty {sign.Mirrored} ?")),
        .. Comparisons.Select(sign => ($"i.Qty {sign.CSharp} i.Max", $"qty {sign.Sql} max")),
        .. Comparisons.Select(sign => ($"i.Qty {sign.CSharp} (int?)1", $"qty {sign.Sql} ?")),
        .. "+-*/".Select(sign => ($"i.Qty {sign} 2 > 1", $"(qty {sign} ?) > ?")),
        .. "+-*/".Select(sign => ($"i.Qty {sign} i.Max > 1", $"(qty {sign} max) > ?")),
        .. "+*".Select(sign => ($"2 {sign} i.Qty > 1", $"(qty {sign} ?) > ?")),
        .. "-/".Select(sign => ($"2 {sign} i.Qty > 1", $"(? {sign} qty) > ?")),
        ("i.Qty % 2 == i.Qty % i.Max", "MOD(qty, ?) = MOD(qty, max)"),
        ("i.Code == null && i.Max != null", "code IS NULL AND max IS NOT NULL"),
        ("null == i.Code || null != i.Max", "code IS NULL OR max IS NOT NULL"),
        ("i.Code.IsNull() & i.Max.IsNotNull()", "code IS NULL AND max IS NOT NULL"),
        ("i.Max == default", "max IS NULL"),
        ("i.Qty == default(int)", "qty = ?"),
        ("{ string? none = null; return i.Code == none; }", "code = ?"),
        ("i.Vip | !i.Vip", "vip = ? OR NOT (vip = ?)"),
        ("i.Vip == (i.Qty > 1)", "vip = CASE WHEN qty > ? THEN ? WHEN NOT (qty > ?) THEN ? END"),
        ("i.Qty.In([1, 2]) && i.Qty.Between(1, 2)", "qty IN (?, ?) AND qty BETWEEN ? AND ?"),
        ("i.Code + i.Note == \"a\" + i.Code + \"b\"", "(code || note) = ((? || code) || ?)"),
        ("i.Code.Concat(\"a\").Trim().ToLower().ToUpper().Length > 1", "CHAR_LENGTH(UPPER(LOWER(TRIM((code || ?))))) > ?"),
        ("i.Code.Contains(\"a\")", "code LIKE ? ESCAPE '!'"),
        ("i.Code.StartsWith(\"a\")", "code LIKE ? ESCAPE '!'"),
        ("i.Code.EndsWith(\"a\")", "code LIKE ? ESCAPE '!'"),
        ("i.Code?.Length > 1", "CHAR_LENGTH(code) > ?"),
        ("i.Code.As(\"label\").IsNull()", "code IS NULL"),
        ("i.Qty.ToInt64() == i.Id", "CAST(qty AS BIGINT) = id"),
        ("i.Qty.ToDecimal() == i.Price.Avg()", "CAST(qty AS DECIMAL(20, 0)) = AVG(price)"),
        ("i.Price.ToDouble() == i.Qty.Avg()", "CAST(price AS DOUBLE PRECISION) = AVG(CAST(qty AS DOUBLE PRECISION))"),
        ("i.Qty.Min() + i.Qty.Max() == i.Qty.Sum()", "(MIN(qty) + MAX(qty)) = SUM(qty)"),
        ("i.Qty.Count() + i.Qty.CountDistinct() == Column.CountAll()", "(COUNT(qty) + COUNT(DISTINCT qty)) = COUNT(*)"),
        ("Column.When(i.Vip, 1).When(!i.Vip, 2).Else(3) > 0", "CASE WHEN vip = ? THEN ? WHEN NOT (vip = ?) THEN ? ELSE ? END > ?"),
        (
            "Column.When(i.Vip, i.Qty).When(i.Vip, i.Max).Else(i.Qty) > 0",
            "CASE WHEN vip = ? THEN qty WHEN vip = ? THEN max ELSE qty END > ?"
        ),
        (
            "Column.When(i.Vip, (int?)1).When(i.Vip, (int?)2).Else((int?)3) > 0",
            "CASE WHEN vip = ? THEN ? WHEN vip = ? THEN ? ELSE ? END > ?"
        ),
        ("Column.When(i.Qty > 1, true).Else(i.Vip)", "CASE WHEN qty > ? THEN ? ELSE vip END = ?"),
        ("Column.When(i.Qty > 1, i.Vip).Else(false)", "CASE WHEN qty > ? THEN vip ELSE ? END = ?"),
        ("Environment.TickCount64 >= 0 ? i.Vip : !i.Vip", "vip = ?"),
        ("{ Condition? all = null; all = all is null ? i.Vip : all && i.Vip; return all ?? !i.Vip; }", "vip = ?"),
        ("{ Column<int>? chosen = null; chosen ??= i.Qty; chosen += 1; return (chosen ?? i.Max) > 1; }", "(qty + ?) > ?"),
        ("{ static Condition Equals(Column<int> column, int value) => column == value; return Equals(i.Qty, 1); }", "qty = ?"),
        ("{ Column any = i.Qty; return any is Column<int> number ? number > 1 : i.Vip; }", "qty > ?"),
    ];

    /// <summary>What would mean something else, with the diagnostic that says so.</summary>
    public static (string Code, string Id)[] Reported { get; } =
    [
        ("i.Vip ? i.Qty > 1000 : i.Qty < 10", "MG0520"),
        ("i.Qty > (i.Vip && i.Id > 1 ? 1000 : 10)", "MG0520"),
        ("{ if (!i.Vip) return i.Qty > 1; return i.Qty < 1; }", "MG0520"),
        ("{ var big = i.Qty > 1; if (big) return big; return i.Vip; }", "MG0520"),
        ("{ while (i.Vip) { } return i.Vip; }", "MG0520"),
        ("{ do { } while (i.Vip); return i.Vip; }", "MG0520"),
        ("{ for (; i.Vip;) { } return i.Vip; }", "MG0520"),
        ("1 switch { _ when i.Vip => i.Qty > 1, _ => i.Qty < 1 }", "MG0520"),
        ("{ switch (1) { case 1 when i.Vip: return i.Vip; } return i.Vip; }", "MG0520"),
        ("{ try { } catch when (i.Vip) { } return i.Vip; }", "MG0520"),
        ("i.Code == \"ORD-\" + i.Id", "MG0521"),
        ("i.Code == i.Price + \"$\"", "MG0521"),
        ("i.Code == \"a\" + i.Vip", "MG0521"),
        ("i.Code == \"a\" + (object)i.Note", "MG0521"),
        ("i.Code == \"a\" + i", "MG0521"),
        ("i.Code == $\"ORD-{i.Id:D5}\"", "MG0521"),
        ("i.Code == $\"{i.Note}\"", "MG0521"),
        ("i.Code == i.Id.ToString()", "MG0521"),
        ("i.Code == i.Id?.ToString()", "MG0521"),
        ("i.Code == Column.When(i.Vip, 1).ToString()", "MG0521"),
        ("i.Code == string.Concat(\"a\", i.Note)", "MG0521"),
        ("i.Code == string.Format(\"{0}\", i.Id)", "MG0521"),
        ("i.Code == string.Join(\"-\", 1, i.Id)", "MG0521"),
        ("i.Code == string.Create(null, $\"{i.Id}\")", "MG0521"),
        ("i.Code == Convert.ToString(i.Id)", "MG0521"),
        ("i.Code == new System.Text.StringBuilder().Append(i.Id).ToString()", "MG0521"),
        ("(i.Code ?? i.Note) == \"a\"", "MG0522"),
        ("(i.Code?.Length ?? i.Qty) > 1", "MG0522"),
        ("{ var code = i.Code; return (code ?? i.Note) == \"a\"; }", "MG0522"),
        ("i.Code is null ? i.Vip : !i.Vip", "MG0522"),
        ("i.Vip == (i.Code is not null)", "MG0522"),
        ("i.Code is { } code ? code == \"a\" : i.Vip", "MG0522"),
        ("i.Code switch { null => i.Vip, _ => !i.Vip }", "MG0522"),
        ("(i.Code, 1) switch { (null, _) => i.Vip, _ => !i.Vip }", "MG0522"),
        ("{ switch (i.Code) { case null: return i.Vip; default: return !i.Vip; } }", "MG0522"),
        ("i.Vip == i.Code.Equals(\"a\")", "MG0522"),
        ("i.Vip == \"a\".Equals(i.Code)", "MG0522"),
        ("i.Vip == Equals(i.Code, i.Note)", "MG0522"),
        ("i.Vip == ReferenceEquals(i.Code, null)", "MG0522"),
        ("i.Vip == ((object)i.Code == null)", "MG0522"),
        ("i.Vip == (i.Code.As(\"a\") == i.Note)", "MG0522"),
        ("i.Vip == ((i.Qty, i.Max) == (1, 2))", "MG0522"),
        ("i.Vip == new List<object> { 1 }.Contains(i.Qty)", "MG0522"),
        ("i.Vip == new object[] { 1L, 2L }.Contains(i.Id)", "MG0522"),
        ("i.Vip == Enumerable.Contains<object>([1L], i.Id, null)", "MG0522"),
        ("i.Qty == i.Id.GetHashCode() % 4", "MG0522"),
        ("i.Qty == Convert.ToInt32(i.Id)", "MG0522"),
        ("i.Qty == default", "MG0523"),
        ("i.Vip != default", "MG0523"),
        ("i.Code != (string?)null", "MG0523"),
        ("default(string) == i.Code", "MG0523"),
        ("{ const string? none = null; return i.Code == none; }", "MG0523"),
        ("i.Max == default(int?)", "MG0523"),
        ("i.Max != (int?)null", "MG0523"),
        ("{ var all = i.Vip; all.IsNull(); return all; }", "MG0525"),
        ("{ var cases = Column.When(i.Vip, 1); cases.When(!i.Vip, 2); return cases.Else(3) > 1; }", "MG0525"),
    ];

    /// <summary>What the compiler itself refuses.</summary>
    public static string[] Refused { get; } =
    [
        "i.Code.Equals(\"a\")",
        "i.Code is null",
        "i.Qty is > 1 ? i.Vip : !i.Vip",
        "i.Vip && true",
        "i.Vip ^ i.Vip",
        "(bool)i.Vip ? i.Vip : i.Vip",
        "(int)i.Qty > 1",
        "-i.Qty > 1",
        "i.Qty++ > 1",
        "(i.Qty & 1) == 1",
        "i.Qty * 0.5 > 1",
        "i.Qty == i.Id",
        "(i.Max ?? 0) > 1",
        "i.Qty == Column.When(i.Vip, 1)",
        "{ var text = \"a\"; text += i.Id; return i.Code == text; }",
    ];
}
