using MapperGen;

using var db = MapperContext.Create(o => o.UseSqlite("Data Source=:memory:"));
db.Execute($"create table note (id integer primary key, text text)");
var notes = INoteMapper.Create(db);
notes.Insert(new Note(0, "hello"));

var words = $"{notes.Gbk()} {notes.Latin()} {notes.Marked()} {notes.Unmarked()}";
Console.WriteLine(words);
return notes.Query().Like(n => n.Text, "ell").One() == new Note(1, "hello") && words == "中文 café 中é 中é" ? 0 : 1;

internal sealed record Note(long Id, string Text);

[Mapper]
internal partial interface INoteMapper : IBaseMapper<Note, long>
{
    string Gbk();

    string Latin();

    string Marked();

    string Unmarked();
}
