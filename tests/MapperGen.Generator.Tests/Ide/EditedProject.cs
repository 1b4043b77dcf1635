using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MapperGen.Generator.Tests.Ide;

/// <summary>
/// A small project whose files depend on each other in many ways, and random edits to it.
/// As in an IDE, a file that was not edited keeps its syntax tree or its text.
/// </summary>
internal sealed class EditedProject(Random random)
{
    // «a¦b» is a place that starts as a, and that an edit can change to b and back.
    private static readonly (string Path, string Template)[] Templates =
    [
        (
            "Defaults.cs",
            """
            global using Text = «string¦byte[]»;
            [assembly: MapperDefaults(«TablePrefix = ""¦TablePrefix = "a_"¦LogicDeleteField = "Gone"¦Enum = EnumStorage.Name»)]
            «¦[assembly: DefaultDataSource(Sources.Main)]»
            """
        ),
        ("Sources.cs", """static class Sources { public const string Main = "«default¦other»"; }"""),
        ("Root.cs", "class Root { public «long¦int» Id { get; «set¦init»; } «¦[TenantId] public long Tenant { get; set; }» }"),
        ("Middle.cs", "class Middle : Root { «¦[TableLogic] public bool Gone { get; set; }» }"),
        ("User.cs", """[TableName("«users¦people»")] partial class User : «Middle¦Root» { public Text? «Name¦Nick» { get; set; } }"""),
        (
            "UserMore.cs",
            """
            partial class User
            {
                public Kind Kind { get; set; }
                [TableField(Exist = false)] public List<Order> «Orders¦Sales» { get; set; } = [];
            }
            """
        ),
        ("Kind.cs", "enum Kind «¦: long» { Guest, «Admin¦Owner» }"),
        (
            "Order.cs",
            """
            namespace «Sales¦Billing»;
            [TableName("orders")] class Order
            {
                public long Id { get; set; }
                public «decimal¦string» Total { get; set; }
                «¦[TableLogic]¦[Obsolete("", true)]» public bool Gone { get; set; }
            }
            """
        ),
        ("Imports.cs", "global using «Sales¦Billing»;"),
        ("Hidden.cs", """namespace Elsewhere; [TableName("«users¦orders»")] record «Hidden¦Renamed»(long Id);"""),
        ("Sql.cs", """static class Sql { public const string All = "select «id¦nope» from " + Tables.First; }"""),
        ("Tables.cs", """static class Tables { public const string First = "«users¦orders¦usres»"; }"""),
        ("IRecent.cs", """«¦[DataSource("other")]» interface IRecent { int «InXml¦Latest»(); }"""),
        (
            "IUsers.cs",
            """
            namespace App;
            [Mapper] «partial¦» interface IUsers : IBaseMapper<User, «long¦int»>, IRecent
            {
                [Select(Sql.All)] List<User> All();
                [Select("select ${entity.columns} from ${entity.«table¦live»} ${ew.customSqlSegment}")] List<User> Search(Wrapper<User> ew);
                [Select("select count(*) from ${Hidden.table}")] long Count();
                List<User> «Find¦FindAsync¦Fnid»(User form);
            }
            """
        ),
        (
            "IReports.cs",
            """
            [Mapper] partial interface IReports
            {
                [Select("select «total¦id» from orders where id = #{id}")] decimal Total(long id«¦, int unused»);
                int Touch(long id);
            }
            """
        ),
        ("IBase.cs", "interface IBase { «[Transactional]¦[Transactional(Timeout = 5)]¦» «void¦Task<User>» Buy(); }"),
        ("IService.cs", "interface IService : IBase { «¦Kind Kind { get; }» }"),
        ("Setup.cs", "class Setup { void Run(MapperOptions options) { «¦options.UseFilter<Order>(null);» } }"),
        (
            "Unrelated.cs",
            """
            «¦namespace App;¦namespace App.Sql;¦namespace Other;»
            «class Unrelated¦record User(int Id)¦record Hidden(int Id)¦class user¦interface IReports» { int F() => «1¦2»; }
            """
        ),
        (
            "UserMapper.xml",
            """
            <mapper namespace="«App.IUsers¦Users¦Usres»">
              «¦<cache/>¦<cache-ref namespace="Shared"/>»
              <select id="«find¦fnid»" resultMap="Shared.«user¦nope»">
                select <include refid="Shared.columns"/> from users
                <where><if test="«name¦nick» != null">name = #{name}</if><if test="kind == 'Admin'">and kind = 1</if></where>
              </select>
            </mapper>
            """
        ),
        (
            "SharedMapper.xml",
            """
            <mapper namespace="Shared">
              «¦<cache size="5"/>»
              <sql id="«columns¦colunms»">id, «name¦nmae»</sql>
              <resultMap id="base"><id property="id" column="«id¦key»"/></resultMap>
              <resultMap id="user" extends="base"><collection property="orders" select="orders" column="id"/></resultMap>
              <select id="orders">select id, total from orders where id = #{id}</select>
            </mapper>
            """
        ),
        ("RecentMapper.xml", """<mapper namespace="«IRecent¦App.IUsers»"><select id="inXml">select «7¦8»</select></mapper>"""),
        (
            "ReportMapper.xml",
            """
            <mapper namespace="«IReports¦Other.IReports¦Other.Reports»">
              <update id="touch">update orders set total = 0 «where id = #{id}¦»</update>
            </mapper>
            """
        ),
        (
            "mappergen.schema.json",
            """
            { "version": 1, "sources": [{ "provider": "«postgresql¦mysql¦sqlite»", "tables": [
              { "name": "«users¦people»", "key": ["id"], "columns": [
                { "name": "id", "type": "bigint", "identity": «true¦false» },
                { "name": "«name¦nick»", "type": "text", "nullable": true },
                { "name": "kind", "type": "«int¦text»" } ] },
              { "name": "orders", "key": ["«id¦total»"], "columns": [
                { "name": "id", "type": "bigint", "identity": true },
                { "name": "total", "type": "numeric", "nullable": «false¦true» },
                { "name": "gone", "type": "boolean" } ] } ] }] }
            """
        ),
    ];

    private static readonly CSharpCompilation Empty = Build.Compile("App", []);

    private readonly List<ProjectFile> _files = [.. Templates.Select(file => new ProjectFile(file.Path, file.Template))];
    private readonly List<AdditionalText> _texts = [];
    private GeneratorDriver _driver = NewDriver();

    /// <summary>Makes one edit, and says what it was.</summary>
    public string Edit()
    {
        // Damage is often undone, or the project would soon be too broken to generate anything.
        var damaged = _files.FindAll(file => file.IsDamaged);
        if (random.Next(4) < damaged.Count)
        {
            return damaged[random.Next(damaged.Count)].Reset();
        }

        var file = _files[random.Next(_files.Count)];
        return random.Next(10) switch
        {
            0 => file.Delete(),
            1 => file.ReplaceWord(random),
            2 => file.MoveDown(),
            3 => MoveInProject(file),
            _ => file.ChangePlace(random),
        };
    }

    /// <summary>Runs the generator that has seen every earlier state of the project.</summary>
    public GeneratorRunResult RunAgain()
    {
        _driver = Run(_driver);
        return _driver.GetRunResult().Results[0];
    }

    public GeneratorRunResult RunFresh() => Run(NewDriver()).GetRunResult().Results[0];

    // It tracks no steps, as in an IDE. With tracking on, Roslyn 5.0's Combine loses a file after another has been removed.
    private static CSharpGeneratorDriver NewDriver() => CSharpGeneratorDriver.Create(new MapperGenerator());

    private GeneratorDriver Run(GeneratorDriver driver)
    {
        UpdateTexts();
        var compilation = Empty.AddSyntaxTrees(_files.Select(file => file.Input).OfType<SyntaxTree>());
        return driver.ReplaceAdditionalTexts([.. _texts]).RunGenerators(compilation);
    }

    // As in an IDE, an edited file keeps its place and a new one comes last. Roslyn's own cache relies on that:
    // it pairs old and new files by their index, and otherwise hands a generator one file twice or not at all.
    private void UpdateTexts()
    {
        var current = _files.Select(file => file.Input).OfType<AdditionalText>().ToList();
        _texts.RemoveAll(old => !current.Exists(text => text.Path == old.Path));
        foreach (var text in current)
        {
            var index = _texts.FindIndex(old => old.Path == text.Path);
            if (index < 0)
            {
                _texts.Add(text);
            }
            else
            {
                _texts[index] = text;
            }
        }
    }

    private string MoveInProject(ProjectFile file)
    {
        var index = random.Next(_files.Count);
        _files.Remove(file);
        _files.Insert(index, file);
        return $"{file.Path}: moved to place {index}";
    }

    private sealed class ProjectFile
    {
        // The options of each place. Fixed text has only one.
        private readonly string[][] _pieces;
        private readonly int[] _chosen;
        private string _text = "";

        public ProjectFile(string path, string template)
        {
            Path = path;
            _pieces = [.. template.Split('«', '»').Select(piece => piece.Split('¦'))];
            _chosen = new int[_pieces.Length];
            Reset();
        }

        public string Path { get; }

        /// <summary>Its syntax tree or its additional text; null while it is deleted.</summary>
        public object? Input { get; private set; }

        /// <summary>Whether it differs from how it started in more than its layout.</summary>
        public bool IsDamaged { get; private set; }

        public string Reset()
        {
            Array.Clear(_chosen);
            IsDamaged = false;
            return Write(ChosenText(), "reset");
        }

        public string Delete()
        {
            IsDamaged = true;
            Input = null;
            return $"{Path}: deleted";
        }

        public string MoveDown() => Write("\n" + _text, "blank line added");

        public string ChangePlace(Random random)
        {
            var place = (2 * random.Next(_pieces.Length / 2)) + 1;
            var options = _pieces[place];
            _chosen[place] = (_chosen[place] + random.Next(1, options.Length)) % options.Length;
            IsDamaged = true;
            return Write(ChosenText(), $"place {place} is now '{options[_chosen[place]]}'");
        }

        /// <summary>Puts another of the file's words, or nothing, in place of one. That mostly leaves it half typed.</summary>
        public string ReplaceWord(Random random)
        {
            var words = Regex.Matches(_text, @"\w+|\S");
            var word = words[random.Next(words.Count)];
            var other = random.Next(2) == 0 ? "" : words[random.Next(words.Count)].Value;
            IsDamaged = true;
            return Write(_text.Remove(word.Index, word.Length).Insert(word.Index, other), $"'{word}' at {word.Index} is now '{other}'");
        }

        private string ChosenText() => string.Concat(_pieces.Select((options, place) => options[_chosen[place]]));

        private string Write(string text, string edit)
        {
            _text = text;
            var isCSharp = Path.EndsWith(".cs", StringComparison.Ordinal);
            Input = isCSharp ? CSharpSyntaxTree.ParseText(text, path: Path) : new Build.XmlFile(Path, text);
            return $"{Path}: {edit}";
        }
    }
}
