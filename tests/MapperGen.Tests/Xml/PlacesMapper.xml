<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="MapperGen.Tests.Xml.IPlacesMapper">
  <resultMap id="named" type="Anything">
    <id property="id" column="id"/>
    <result property="name" column="label"/>
  </resultMap>
  <resultMap id="tree" type="Province" extends="named">
    <collection property="cities" resultMap="city" columnPrefix="c_"/>
  </resultMap>
  <resultMap id="city" type="City" extends="named">
    <association property="province" resultMap="tree"/>
    <collection property="places" ofType="Place" columnPrefix="p_" notNullColumn="id">
      <constructor><idArg column="id"/><arg column="label"/></constructor>
    </collection>
  </resultMap>
  <resultMap id="lazy" type="Province" extends="named">
    <collection property="cities" column="{parent=id}" select="citiesOf"/>
  </resultMap>
  <resultMap id="lazyCity" type="City" extends="named">
    <association property="province" column="province_id" select="province"/>
  </resultMap>
  <resultMap id="site" type="Site" autoMapping="true">
    <discriminator column="kind" javaType="int">
      <case value="1" resultType="com.example.School"><result property="seats" column="size"/></case>
      <case value="2" resultType="Hall"/>
    </discriminator>
  </resultMap>

  <sql id="join">
    select v.id, v.label, c.id as c_id, c.label as c_label, p.id as c_p_id, p.label as c_p_label
    from province v left join city c on c.province_id = v.id left join place p on p.city_id = c.id
  </sql>

  <select id="tree" resultMap="tree"><include refid="join"/> order by p.label, v.id, c.id</select>
  <select id="one" resultMap="tree"><include refid="MapperGen.Tests.Xml.IPlacesMapper.join"/> where v.id = #{id}</select>
  <select id="lazy" resultMap="lazy">select id, label from province order by id</select>
  <select id="province" resultMap="lazy">select id, label from province where id = #{id}</select>
  <select id="citiesOf" resultMap="lazyCity">select * from city where province_id = #{parent} order by id</select>
  <select id="sites" resultMap="site">select * from place where id &lt;= #{upTo} order by id</select>
  <select id="dotted">select c.id, v.label as "province.name" from city c left join province v on v.id = c.province_id order by c.id</select>
  <select id="call" statementType="CALLABLE">{call weigh(#{id}, #{total, mode=INOUT, jdbcType=INTEGER}, #{label, mode=OUT})}</select>
</mapper>
