<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="com.example.dao.PeopleMapper">
  <cache/>
  <sql id="names">select ${alias}.name from person ${alias}</sql>

  <select id="search" parameterType="com.example.Filter" resultType="string">
    <include refid="names"><property name="alias" value="p"/></include>
    <where>
      <if test="name != null and name.trim() != ''">
        <bind name="name" value="'%' + name.trim() + '%'"/>
        and name like #{name} -- not #{this}
      </if>
      <if test="age != null and age != ''">AND age <![CDATA[>]]>= #{age, jdbcType=INTEGER}</if>
      <if test="grade == '7'">and id = 2</if>
      <if test="level == 'High' and !(ids.size() gt 0)">and level = #{level}</if>
      <if test="ids != null and ids.length > 0">
        and id in <foreach collection="ids" item="id" open="(" separator="," close=")">#{id}</foreach>
      </if>
      <if test="extra.city != null and extra.city != ''">and city_name = #{extra.city}</if>
      ${extra.scope}
    </where>
    <choose>
      <when test="descending">order by id desc</when>
      <otherwise>order by id</otherwise>
    </choose>
  </select>

  <select id="loop" resultType="string">
    select name from person where
    <foreach collection="groups" item="name" index="at" separator="or">
      <if test="at != 1">
        <trim prefix="(" suffix=")" prefixOverrides="or|and">
          <foreach collection="name" item="part">
            <bind name="pattern" value="part + '%'"/>
            or name like #{pattern}
          </foreach>
        </trim>
      </if>
    </foreach>
    or name = #{name} order by id
  </select>

  <update id="change">
    update person
    <set>
      <foreach collection="values" index="column" item="value" nullable="true">${column} = #{value},</foreach>
      <if test="param1 in {1, 2}">boss_id = 99,</if>
    </set>
    where id = #{arg0}
  </update>

  <select id="anyName" resultType="int">select age from person where id = #{whatever} and id &lt; 9</select>

  <update id="scoreEach">
    <foreach collection="list" item="person" separator=";">update person set score = #{person.score} where id = #{person.id}</foreach>
  </update>

  <insert id="add" useGeneratedKeys="true" keyProperty="id">insert into person (name, active) values (#{name}, #{active});</insert>

  <insert id="addAll" useGeneratedKeys="true" keyProperty="rows.id" keyColumn="id">
    insert ${verb} into person (name, active) values
    <foreach collection="rows" item="row" separator=",">(#{row.name}, #{row.active})</foreach> ${conflict}
  </insert>

  <insert id="addNumbered">
    <selectKey keyProperty="id" order="BEFORE" resultType="long">select max(id) + 100 from person</selectKey>
    insert into person (id, name, active) values (#{id}, <if test="id gte 100">'numbered'</if>, #{active})
  </insert>

  <insert id="addAndLook">
    <selectKey keyProperty="id,age" keyColumn="newest,oldest">select max(age) as oldest, max(id) as newest from person</selectKey>
    insert into person (name, active) values (#{name}, #{active})
  </insert>

  <select id="database" databaseId="sqlite">select 'lite'</select>
  <select id="database" databaseId="MariaDB">select 'maria'</select>
  <select id="database">select <![CDATA['other']]></select>

  <select id="wrapped">
    select name from person <if test="ew != null and ew.sqlSegment != ''">${ew.customSqlSegment}</if>
  </select>

  <select id="rebound">
    <bind name="x" value="'first'"/>
    <choose>
      <when test="_parameter.age != null"><bind name="x" value="age"/></when>
      <when test="_parameter.containsKey('word') and word != null"><bind name="x" value="word"/></when>
    </choose>
    <bind name="shown" value="x.toString()"/>
    select #{shown}
  </select>

  <insert id="addEach" useGeneratedKeys="true" keyProperty="id">
    <foreach collection="list" item="row" separator=";">insert into person (name, active) values (#{row.name}, #{row.active})</foreach>
  </insert>

  <insert id="addSelected" useGeneratedKeys="true" keyProperty="id">
    insert into person (name, active) <foreach collection="list" item="row" separator="union">select #{row.name}, #{row.active}</foreach>
  </insert>

  <insert id="addMixed" useGeneratedKeys="true" keyProperty="id">
    insert into person (id, active) values
    <foreach collection="list" item="row" separator=",">(<choose><when test="row.id > 0">#{row.id}</when><otherwise>null</otherwise></choose>, #{row.active})</foreach>
  </insert>

  <insert id="addBuyer" useGeneratedKeys="true" keyProperty="id">
    insert into person (active) values (#{active}); insert into purchase (id, person_id, total, deleted) values (77, 1, 0, #{active})
  </insert>

  <select id="dead">select #{nothing.at.all} from <broken/></select>
</mapper>
